# Content decides what a file is, so G-code in a .nc file and other XML pass untouched.
- id: cadconform
  name: cadconform
  description: Checks CAD/CAM exchange files. Builds the program on first use.
  entry: scripts/run check --skip-unknown
  language: script
  files: &exchange_files '(?i)\.(nc|nc1|dstv|xnc|xml|pxml|abs|uni|igs|iges|egi|edi|apt|aptsource|as|tap|cl|cls|clsf|cld|cldata|ncl(\.[0-9]+)?)$'
  require_serial: true

- id: cadconform-installed
  name: cadconform
  description: Checks CAD/CAM exchange files with the cadconform on PATH.
  entry: cadconform check --skip-unknown
  language: system
  files: *exchange_files
  require_serial: true

- id: cadconform-fix
  name: cadconform fix
  description: Fixes the findings that have one right answer. Builds the program on first use.
  entry: scripts/run fix --skip-unknown
  language: script
  files: *exchange_files
  require_serial: true
