# Not in the default target: cmake --build build --target NAME_speed
add_executable(simplify_speed EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/simplify_speed.cpp)
target_link_libraries(simplify_speed PRIVATE satfab fmt::fmt)

find_library(SATFAB_MINISAT_LIBRARY minisat)
if(SATFAB_MINISAT_LIBRARY)
  add_executable(engine_speed EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/engine_speed.cpp)
  target_link_libraries(engine_speed PRIVATE satfab fmt::fmt nlohmann_json::nlohmann_json
                                             ${SATFAB_MINISAT_LIBRARY})
  add_executable(sparse_speed EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/sparse_speed.cpp
                                               host/sweep/bus_tape.cpp)
  target_link_libraries(sparse_speed PRIVATE satfab_sim fmt::fmt nlohmann_json::nlohmann_json
                                             CLI11::CLI11 ${SATFAB_MINISAT_LIBRARY})
  target_compile_options(sparse_speed PRIVATE -O1)
endif()

add_executable(incremental_speed EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/incremental_speed.cpp)
target_link_libraries(incremental_speed PRIVATE satfab fmt::fmt ${SATFAB_CADICAL} ${CMAKE_DL_LIBS})
add_dependencies(incremental_speed satfab_ipasir)
