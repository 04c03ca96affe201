/* A table in the form that vendors' SSD1680 drivers have it. Its timing is made
 * up for this example. */
#define SHAKE 6
#define PUSH 20

const unsigned char WF_FULL[159] = {
    /* Levels of 12 groups for each row: 01 is high and 10 is low. */
    0x80, 0x60, 0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0, /* black to black */
    0x40, 0x60, 0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, /* black to white */
    0x80, 0x60, 0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0, /* white to black */
    0x40, 0x60, 0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, /* white to white */
    0x00, 0x00, 0x00, 0, 0, 0, 0, 0, 0, 0, 0, 0, /* VCOM */
    /* Frames and repeats of the first three groups. */
    PUSH, 0, 0, 0, 0, 0, 0,      /* away from the color */
    SHAKE, SHAKE, 0, 0, 0, 0, 2, /* three shakes */
    PUSH, 2, 0, 0, 0, 0, 0,      /* to the color, and a rest */
    /* 50 Hz. */
    [144] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22,
    /* End option, gate, three source rails, VCOM. */
    [153] = 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30};
