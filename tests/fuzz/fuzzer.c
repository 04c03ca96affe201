/* libFuzzer's entry. LUTC_FUZZ_TARGET names the target. */
#include <stdlib.h>

#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *name = getenv("LUTC_FUZZ_TARGET");

    fuzz_target(name ? name : "yaml", data, size);
    return 0;
}
