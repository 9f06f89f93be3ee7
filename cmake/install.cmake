# What `cmake --install` and the Debian package hold.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/quatrot")

foreach(library IN LISTS public_libraries)
  string(REPLACE quatrot_ "" name ${library})
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name})
endforeach()
install(TARGETS quatrot ${public_libraries} EXPORT quatrot-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY generator/include/ sim/model/include/ TYPE INCLUDE)

write_basic_package_version_file(quatrot-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT quatrot-targets NAMESPACE quatrot:: DESTINATION "${package_folder}")
install(FILES cmake/quatrot-config.cmake cmake/quatrot_generate.cmake
              "${PROJECT_BINARY_DIR}/quatrot-config-version.cmake"
        DESTINATION "${package_folder}")

install(FILES README.md CONTRIBUTING.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS
        PATTERN build EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES quatrot.core DESTINATION "${CMAKE_INSTALL_DATADIR}/quatrot")
install(DIRECTORY rtl DESTINATION "${CMAKE_INSTALL_DATADIR}/quatrot")
install(FILES scripts/fusesoc/generator.core scripts/fusesoc/generate.py
        DESTINATION "${CMAKE_INSTALL_DATADIR}/quatrot/scripts/fusesoc")

# FuseSoC searches a whole checkout, and would take the package's copies of the cores for its own.
file(WRITE "${PROJECT_BINARY_DIR}/_CPack_Packages/FUSESOC_IGNORE" "")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The quatrot project" CACHE STRING "The package's Maintainer field")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Writes Verilog for a unit built from squarers, checks it against a bit-exact\nmodel, and measures its area, speed, power and accuracy.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "verilator (>= 5.006), g++")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "yosys, opensta, nextpnr-ice40, qflow-tech-osu018, libboost-dev")
include(CPack)
