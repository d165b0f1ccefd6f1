core_sources += files(
  'difference.c',
  'doubts-replica.c',
  'doubts-scan.c',
  'doubts.c',
  'grounds.c',
  'question.c',
  'review.c',
)
