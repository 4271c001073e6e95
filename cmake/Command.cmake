# The sweep links outside solvers, so it is in the command and not in the library.
satfab_part(part_sweep host/sweep)
satfab_part(part_cli host/cli CLI11::CLI11)
add_executable(satfab_command)
target_link_libraries(satfab_command PRIVATE part_cli part_sweep part_embed satfab_sim)
set_target_properties(satfab_command PROPERTIES OUTPUT_NAME satfab)

# No hot loop lives in these parts, and their templates are slow to optimise.
foreach(part part_cli part_sweep)
  target_compile_options(${part} PRIVATE -O0)
endforeach()
