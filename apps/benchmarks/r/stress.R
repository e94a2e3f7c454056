# Times one peer on some single failures: Rscript stress.R PEER FOLDER TOLERANCE REPLACEABLE.
# FOLDER holds links.csv, nodes.csv, kinds.csv and failed.csv, with nodes and groups numbered from 1.
arguments <- commandArgs(trailingOnly = TRUE)
peer <- arguments[1]
tolerance <- as.numeric(arguments[3])
replaceable <- arguments[4] == "true"
suppressMessages(for (package in c("Matrix", if (peer == "fastcascade") "GLcascade", peer)) library(package, character.only = TRUE))

input <- function(name) read.csv(file.path(arguments[2], paste0(name, ".csv")))
links <- input("links")
nodes <- input("nodes")
failed <- input("failed")$node
size <- nrow(nodes)
flows <- sparseMatrix(links$source, links$target, x = links$value, dims = c(size, size))
kinds <- with(input("kinds"), tapply(value, list(source, target), sum))

esri <- function(some) {
  shocks <- sparseMatrix(some, seq_along(some), x = 1, dims = c(size, length(some)))
  answer <- GL_cascade(flows, nodes$group, p_market = if (replaceable) nodes$group else FALSE, ess_mat_sec = kinds,
                       psi_mat = shocks, revenue = nodes$revenue, costs = nodes$costs, eps = tolerance,
                       use_rcpp = peer == "fastcascade")
  answer$ESRI[, 1]
}

debtrank <- function(some) {
  shocks <- lapply(some, function(node) replace(numeric(size), node, 1))
  answer <- contagion(flows, nodes$equity, shocks, nodes$size, method = "debtrank", abs.tol = tolerance, verbose = FALSE)
  sapply(answer$simulations, function(one) sum(answer$info$weights * (pmin(one$st, 1) - one$s0)))
}

timed <- function(some) {
  solve <- if (peer == "NetworkRiskMeasures") debtrank else esri
  used <- system.time(capture.output(values <- solve(some)))
  list(seconds = used[["user.self"]] + used[["sys.self"]], values = values)
}

# Two failures warm it up, and then tell the cost of setting up from that of each further failure.
invisible(timed(failed[1:2]))
few <- timed(failed[1:2])
all <- timed(failed)
each <- (all$seconds - few$seconds) / (length(failed) - 2)
cat(sprintf('{"seconds":%g,"values":[%s]}', few$seconds + each * (size - 2), paste(sprintf("%.17g", all$values), collapse = ",")))
