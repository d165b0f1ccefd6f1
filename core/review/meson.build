core_sources += files(
  'doubts-replica.c',
  'doubts-scan.c',
  'doubts.c',
  'review.c',
)
