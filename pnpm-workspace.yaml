packages:
  - packages/*
  - plugins/*
  - apps/*
  - scripts

# Lets a script set a variable on Windows too.
shellEmulator: true

# Its binary comes prebuilt, in a package of its own.
ignoredBuiltDependencies:
  - msgpackr-extract
