packages:
  - packages/*
  - plugins/*
  - apps/*
  - scripts

# Lets a script set a variable on Windows too.
shellEmulator: true
