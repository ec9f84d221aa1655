add_layer(rbd_library PUBLIC rbd_fileformat)

# The build tree has the data where an installed program finds it; see data_folder.h.
set(data ${PROJECT_BINARY_DIR}/share/powerrbd)
file(MAKE_DIRECTORY ${data})
foreach(folder library/parts library/examples icons docs)
  get_filename_component(name ${folder} NAME)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${data}/${name} SYMBOLIC)
endforeach()
