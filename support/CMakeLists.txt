find_package(ZLIB REQUIRED)

quatrot_library(support
  SOURCES ./ LINK quatrot_spec ${fmt_library} Boost::headers Threads::Threads ZLIB::ZLIB)
