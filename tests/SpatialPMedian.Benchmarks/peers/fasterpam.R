# Prints FasterPAM's mean value and median seconds over five seeds. Arguments: a square table of doubles, its size, and p.
arguments <- commandArgs(trailingOnly = TRUE)
size <- as.integer(arguments[2])
costs <- as.dist(matrix(readBin(arguments[1], "double", size * size), size))
runs <- sapply(1:5, function(seed) {
  set.seed(seed)
  seconds <- system.time(found <- cluster::pam(costs, as.integer(arguments[3]), diss = TRUE, variant = "faster", keep.diss = FALSE, cluster.only = FALSE))[["elapsed"]]
  c(found$objective[["swap"]] * size, seconds)
})
cat(mean(runs[1, ]), median(runs[2, ]))
