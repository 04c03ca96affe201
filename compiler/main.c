#include "base/os.h"
#include "cli/cli.h"

int main(int argc, char **argv)
{
    os_prepare_process();
    return lutc_main(argc, (const char *const *)argv, stdout, stderr);
}
