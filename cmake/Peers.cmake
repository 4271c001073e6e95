# Outside solvers that `satfab compare` times beside ours. They are optional, and are linked into
# the command only: the library and its engines never see them.
function(satfab_peer name header library)
  find_path(SATFAB_${name}_HEADERS ${header})
  find_library(SATFAB_${name}_LIBRARY ${library})
  if(SATFAB_${name}_HEADERS AND SATFAB_${name}_LIBRARY)
    target_include_directories(part_sweep SYSTEM PRIVATE ${SATFAB_${name}_HEADERS})
    target_compile_definitions(part_sweep PRIVATE SATFAB_HAS_${name})
    target_link_libraries(satfab_command PRIVATE ${SATFAB_${name}_LIBRARY})
  else()
    message(STATUS "satfab compare will be built without ${library}")
  endif()
endfunction()

option(SATFAB_PEERS "Let satfab compare time MiniSat and CaDiCaL, where they are installed" ON)
if(SATFAB_PEERS)
  satfab_peer(MINISAT minisat/core/Solver.h minisat)
  satfab_peer(CADICAL cadical.hpp cadical)
endif()

# A shared MiniSat would bind to this file's copies of its inline functions, so they must be
# optimised for its times to be fair. The option also keeps its macros out of unity builds.
set_source_files_properties(host/sweep/minisat_peer.cpp PROPERTIES COMPILE_OPTIONS -O2)
