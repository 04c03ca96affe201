return {white_to_black = "high", black_to_white = "low"}
