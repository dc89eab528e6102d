/* Feeds the fuzz target random inputs from a fixed seed. */
#include <stdio.h>
#include <stdlib.h>

#include "target.h"

enum {
    CONVERSIONS = 10000,
    INPUT_SIZE = 251,
};

int main(void)
{
    unsigned short seed[3] = {2, 0, 3};
    for (int done = 0; done < CONVERSIONS;) {
        uint8_t input[INPUT_SIZE];
        for (size_t i = 0; i < sizeof input; i++)
            input[i] = nrand48(seed) >> 16;
        done += LLVMFuzzerTestOneInput(input, sizeof input) == 0;
    }
    printf("%d conversions agree\n", CONVERSIONS);
    return 0;
}
