packages:
  - packages/*
  - plugins/*
  - apps/*
  - scripts
