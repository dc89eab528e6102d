/* The comparisons of alpha, depth, stencil and shadow tests, in GL's order and in Vulkan's. */
#pragma once

enum rf_compare {
    RF_COMPARE_NEVER,
    RF_COMPARE_LESS,
    RF_COMPARE_EQUAL,
    RF_COMPARE_LESS_EQUAL,
    RF_COMPARE_GREATER,
    RF_COMPARE_NOT_EQUAL,
    RF_COMPARE_GREATER_EQUAL,
    RF_COMPARE_ALWAYS,
};
