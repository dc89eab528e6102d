/* Telling a Windows program or DLL by the start of its file. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    RF_PE_START_SIZE = 4096 /* enough for the headers that linkers write */
};

/* 32 for x86, 64 for x64, and 0 for anything else. */
static inline int rf_pe_bits(const uint8_t *start, size_t size)
{
    enum {
        HEADER_OFFSET = 60
    };
    if (size < HEADER_OFFSET + 2 || start[0] != 'M' || start[1] != 'Z')
        return 0;
    const size_t at = start[HEADER_OFFSET] | start[HEADER_OFFSET + 1] << 8;
    if (at + 6 > size || start[at] != 'P' || start[at + 1] != 'E')
        return 0;
    const int machine = start[at + 4] | start[at + 5] << 8;
    return machine == 0x14c ? 32 : machine == 0x8664 ? 64 : 0;
}
