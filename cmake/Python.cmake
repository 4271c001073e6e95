# The Python package. In a build folder it is python/satfab, on top of that folder's libraries. In a
# wheel, which scikit-build-core makes, the package is a prefix with lib/ and share/ of its own.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "SATFAB_PYTHON needs nanobind:\n  ${Python_EXECUTABLE} -m pip install nanobind")
endif()

set(package ${PROJECT_BINARY_DIR}/python/satfab)
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/native/*.cpp)
nanobind_add_module(satfab_python NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(satfab_python PRIVATE part_embed satfab_sim fmt::fmt)
target_compile_definitions(satfab_python PRIVATE SATFAB_VERSION="${PROJECT_VERSION}")
set_target_properties(satfab_python PROPERTIES OUTPUT_NAME _native INSTALL_RPATH "$ORIGIN/lib"
                                               LIBRARY_OUTPUT_DIRECTORY ${package})
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(nanobind-static PRIVATE -w)
satfab_link_folder(python/native include/satfab/python)

if(SKBUILD)
  # A wheel cannot hold links, so each library is one file under its SONAME.
  get_target_property(soname satfab SOVERSION)
  set_target_properties(satfab satfab_sim PROPERTIES VERSION ${soname} INSTALL_RPATH "$ORIGIN")
  install(TARGETS satfab satfab_sim LIBRARY DESTINATION lib NAMELINK_SKIP)
  install(TARGETS satfab_python DESTINATION .)
  satfab_install_data()
else()
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
       ${PROJECT_SOURCE_DIR}/python/satfab/*.*)
  foreach(module IN LISTS modules)
    satfab_link_folder(${module} ${module})
  endforeach()
endif()
