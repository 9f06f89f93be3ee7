quatrot_library(run HOT
  SOURCES csv.cpp run.cpp summary.cpp
  LINK quatrot_cosim quatrot_logs quatrot_model quatrot_support)
