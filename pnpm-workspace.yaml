packages:
  - packages/*
  - plugins/*
  - apps/*
