core_sources += files(
  'answer.c',
  'difference.c',
  'doubts.c',
  'grounds.c',
  'question.c',
  'review.c',
  'suspicion.c',
)
