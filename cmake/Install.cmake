# An installation has the shape of the build folder (see Layout.cmake) and can be moved as a whole.
include(CMakePackageConfigHelpers)

set_target_properties(satfab satfab_sim PROPERTIES INSTALL_RPATH "$ORIGIN")
set_target_properties(satfab_command PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
set_target_properties(satfab_sim PROPERTIES EXPORT_NAME sim)
# The same names as after find_package, for projects that use add_subdirectory.
add_library(satfab::satfab ALIAS satfab)
add_library(satfab::sim ALIAS satfab_sim)

set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
                                                GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(TARGETS satfab_command DESTINATION bin)
install(TARGETS satfab satfab_sim satfab_ipasir satfab_ipasir_static EXPORT satfab DESTINATION lib)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/pkgconfig DESTINATION lib)
install(FILES host/ipasir/ipasir.h DESTINATION include/satfab/ipasir)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/satfab/models DESTINATION lib/satfab OPTIONAL)

list(TRANSFORM SATFAB_HOST_PARTS PREPEND host/ OUTPUT_VARIABLE header_folders)
install(DIRECTORY ${header_folders} sim systemc DESTINATION include/satfab
        FILES_MATCHING PATTERN "*.hpp")
satfab_install_data()
install(DIRECTORY docs DESTINATION share/doc/satfab)
install(FILES README.md DESTINATION share/doc/satfab)
install(FILES LICENSE DESTINATION share/doc/satfab RENAME copyright)

# The command prints its own man page from its option tables.
install(CODE [[
  set(page "${CMAKE_INSTALL_PREFIX}/share/man/man1/satfab.1")
  message(STATUS "Installing: $ENV{DESTDIR}${page}")
  execute_process(COMMAND "$<TARGET_FILE:satfab_command>" manual OUTPUT_VARIABLE roff
                  COMMAND_ERROR_IS_FATAL ANY)
  file(WRITE "$ENV{DESTDIR}${page}" "${roff}")
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${page}")
]])

install(EXPORT satfab NAMESPACE satfab:: FILE satfabConfig.cmake DESTINATION lib/cmake/satfab)
write_basic_package_version_file(satfabConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/satfabConfigVersion.cmake DESTINATION lib/cmake/satfab)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The satfab project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Four SAT solver cores, each as Verilog, a SystemC model and a software engine,
with the satfab command, board files, a C++ library and an IPASIR library.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Solving needs none of these. They build RTL models of new sizes, bitstreams and netlists.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "verilator, g++, make, yosys, nextpnr-ice40, fpga-icestorm, python3-venv")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "openfpgaloader, opensta, qflow-tech-osu018, qrouter, magic, netgen-lvs, iverilog, gtkwave, libsystemc-dev")
  include(CPack)
endif()
