cf_test(cli_program LABELS e2e)
add_dependencies(cli_program_test cf_mpi)
