find_package(ZLIB REQUIRED)

quatrot_library(support
  SOURCES cleanup.cpp files.cpp gzip.cpp output_file.cpp parallel.cpp process.cpp progress.cpp
          versions.cpp
  LINK quatrot_spec ${fmt_library} Boost::headers Threads::Threads ZLIB::ZLIB)
