# libsatfab_ipasir. Its header is found as "ipasir.h", as programs written for any solver expect.
satfab_link_folder(host/ipasir include/satfab/ipasir)
satfab_part(part_ipasir host/ipasir)

# IPASIR's binary interface never changes, so neither does this SONAME.
add_library(satfab_ipasir SHARED)
target_link_libraries(satfab_ipasir PRIVATE part_ipasir part_embed satfab_sim)
set_target_properties(satfab_ipasir PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                                               INSTALL_RPATH "$ORIGIN")

# The archive holds all of satfab, and needs only the system's libraries beside it.
set(archived ${host_parts} part_systemc part_sim part_embed part_ipasir)
list(TRANSFORM archived REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
add_library(satfab_ipasir_static STATIC ${archived})
set_target_properties(satfab_ipasir_static PROPERTIES OUTPUT_NAME satfab_ipasir
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(system_libraries -lsystemc -lyaml-cpp -larchive -lz -lhwy -lfmt -lstdc++ -lm -ldl -pthread)
# The run-time search path is how a program that holds the archive finds share/satfab.
target_link_libraries(satfab_ipasir_static INTERFACE ${system_libraries})
target_link_options(satfab_ipasir_static INTERFACE
                    $<BUILD_INTERFACE:LINKER:-rpath=${PROJECT_BINARY_DIR}/lib>
                    $<INSTALL_INTERFACE:LINKER:-rpath=$<INSTALL_PREFIX>/lib>)

foreach(name ipasir ipasir_static)
  add_library(satfab::${name} ALIAS satfab_${name})
  set_target_properties(satfab_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(satfab_${name}
                             INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include/satfab/ipasir>
                                       $<INSTALL_INTERFACE:include/satfab/ipasir>)
endforeach()

function(satfab_pkg_config name what headers libraries)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/lib/pkgconfig/${name}.pc @ONLY CONTENT [[
prefix=${pcfiledir}/../..
libdir=${prefix}/lib
includedir=${prefix}/@headers@

Name: @name@
Description: @PROJECT_DESCRIPTION@: @what@
Version: @PROJECT_VERSION@
Cflags: -I${includedir}
Libs: -L${libdir} -Wl,-rpath,${libdir} @libraries@
]])
endfunction()

list(JOIN system_libraries " " others)
satfab_pkg_config(satfab "the C++ library" include "-lsatfab_sim -lsatfab")
satfab_pkg_config(satfab-ipasir "IPASIR" include/satfab/ipasir
                  "-lsatfab_ipasir\nLibs.private: ${others}")
satfab_pkg_config(satfab-ipasir-static "IPASIR, linked into the program" include/satfab/ipasir
                  "-l:libsatfab_ipasir.a ${others}")
