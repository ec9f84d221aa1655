# The program finds its data from its own place, so the folders under the prefix are fixed.
install(TARGETS powerrbd powerrbd-editor RUNTIME DESTINATION $<IF:$<BOOL:${WIN32}>,.,bin>)
set(data share/powerrbd)
foreach(folder library/parts library/examples icons docs)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION ${data})
endforeach()
install(FILES ${PROJECT_SOURCE_DIR}/fileformat/rbd.xsd DESTINATION ${data})

if(WIN32)
  add_subdirectory(windows)
  return()
endif()

set(app_id org.powerrbd.PowerRBD)
install(FILES ${app_id}.desktop DESTINATION share/applications)
install(FILES ${app_id}.metainfo.xml DESTINATION share/metainfo)
install(FILES mime.xml DESTINATION share/mime/packages RENAME powerrbd.xml)
install(FILES ${PROJECT_SOURCE_DIR}/icons/powerrbd.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES ${PROJECT_SOURCE_DIR}/icons/powerrbd.svg DESTINATION share/icons/hicolor/scalable/mimetypes
        RENAME application-x-powerrbd.svg)
install(FILES powerrbd.1 DESTINATION share/man/man1)

add_custom_target(pot
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-pot ${PROJECT_BINARY_DIR}/powerrbd.pot ${PROJECT_VERSION}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Collecting the strings to translate into powerrbd.pot"
  VERBATIM)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME powerrbd)
set(CPACK_PACKAGE_CONTACT "The PowerRBD project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-noto-core, fonts-dejavu-core, hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-cjk")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Draw a supply as a block diagram, and read its availability, downtime and\nreliability as you edit. Compare structures and print a report.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
