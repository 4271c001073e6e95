# The build folder has the shape of an installation (bin, lib, include, share), so the same
# relative paths find headers and data in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

set(SATFAB_HOST_PARTS common cnf check split engines simplify proof driver solver place report synth)
set(SATFAB_DATA_FOLDERS hw rtl constraints sim examples)

function(satfab_link_folder source link)
  get_filename_component(parent ${PROJECT_BINARY_DIR}/${link} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${source} ${PROJECT_BINARY_DIR}/${link} SYMBOLIC)
endfunction()

foreach(part IN LISTS SATFAB_HOST_PARTS ITEMS embed sweep cli)
  satfab_link_folder(host/${part} include/satfab/${part})
endforeach()
foreach(part sim systemc tests)
  satfab_link_folder(${part} include/satfab/${part})
endforeach()
foreach(folder IN LISTS SATFAB_DATA_FOLDERS)
  satfab_link_folder(${folder} share/satfab/${folder})
endforeach()

function(satfab_install_data)
  install(DIRECTORY ${SATFAB_DATA_FOLDERS} DESTINATION share/satfab
          PATTERN build EXCLUDE PATTERN __pycache__ EXCLUDE PATTERN "*.cpp" EXCLUDE)
  # Of the C++ sources, only the examples and the harnesses are compiled after installation.
  install(DIRECTORY sim DESTINATION share/satfab FILES_MATCHING PATTERN "*_harness.cpp")
  install(DIRECTORY examples DESTINATION share/satfab FILES_MATCHING PATTERN "*.cpp"
          PATTERN build EXCLUDE)
  file(GLOB manifests ${PROJECT_SOURCE_DIR}/*.core)
  install(FILES ${manifests} DESTINATION share/satfab)
endfunction()
