# One object library for each folder. A unity build (CMAKE_UNITY_BUILD) then makes one translation
# unit of a folder, which pays for the large third-party headers once.
function(satfab_part name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  # A harness is compiled at run time, together with a Verilated model.
  list(FILTER sources EXCLUDE REGEX "_harness\\.cpp$")
  # Highway compiles these files once for each instruction set, by including them again.
  set(simd ${sources})
  list(FILTER simd INCLUDE REGEX "_simd\\.cpp$")
  set_source_files_properties(${simd} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

  add_library(${name} OBJECT ${sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${name} PRIVATE ${PROJECT_BINARY_DIR}/include)
  target_compile_definitions(${name} PRIVATE SATFAB_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name} PRIVATE fmt::fmt nlohmann_json::nlohmann_json ${ARGN})
endfunction()

function(satfab_library name)
  add_library(${name} SHARED)
  target_link_libraries(${name} PRIVATE ${ARGN})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                                            $<INSTALL_INTERFACE:include>)
  target_compile_features(${name} PUBLIC cxx_std_17)
  # Structures grow from one release to the next, so each has a SONAME of its own.
  set_target_properties(${name} PROPERTIES VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endfunction()

set(host_parts "")
foreach(part IN LISTS SATFAB_HOST_PARTS)
  satfab_part(part_${part} host/${part} yaml-cpp PkgConfig::Archive ZLIB::ZLIB
              PkgConfig::Highway Threads::Threads ${CMAKE_DL_LIBS})
  list(APPEND host_parts part_${part})
endforeach()
satfab_library(satfab ${host_parts})

satfab_part(part_systemc systemc PkgConfig::SystemC PkgConfig::Highway)
satfab_part(part_sim sim PkgConfig::SystemC ${CMAKE_DL_LIBS})
satfab_library(satfab_sim part_systemc part_sim)
target_link_libraries(satfab_sim PUBLIC satfab)

satfab_part(part_embed host/embed)

# The annealer's square roots then need no test of their sign.
target_compile_options(part_place PRIVATE -fno-math-errno)

# The simplifier's many short loops gain from the wider inlining.
target_compile_options(part_simplify PRIVATE $<$<CONFIG:Release>:-O3>)

# No hot loop lives in these parts, and their templates are slow to optimise.
foreach(part part_report part_synth)
  target_compile_options(${part} PRIVATE -O0)
endforeach()
