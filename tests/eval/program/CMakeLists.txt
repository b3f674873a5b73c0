cf_test(eval_program USES cf_index LABELS e2e)
add_dependencies(eval_program_test cf_mpi)
