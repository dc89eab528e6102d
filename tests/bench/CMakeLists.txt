# Every workload gives the right result in both dialects. Times are never tested.
if(TARGET workloads)
    set(quickly --side 64 --runs 1)
    rf_add_gl_test(bench/nv COMMAND $<TARGET_FILE:workloads> --dialect nv ${quickly})
    rf_add_gl_test(bench/arb COMMAND $<TARGET_FILE:workloads> --dialect arb ${quickly} DEVICES lavapipe)
endif()
