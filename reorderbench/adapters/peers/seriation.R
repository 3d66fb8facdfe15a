suppressPackageStartupMessages(library(seriation))

method <- sub("^method=", "", commandArgs(trailingOnly = TRUE)[1])
takes <- function(kind) tolower(method) %in% tolower(list_seriation_methods(kind))

# These packages are slow to load, so their methods are registered only for a name that is unknown.
optional <- c(GA = "GA", optics = "dbscan", tsne = "Rtsne", umap = "umap", DendSer = "DendSer",
              smacof = "smacof")
for (name in names(optional)) {
  if (takes("dist") || takes("matrix")) break
  if (requireNamespace(optional[[name]], quietly = TRUE)) {
    suppressMessages(do.call(paste0("register_", name), list()))
  }
}
on_distances <- takes("dist")
if (!on_distances && !takes("matrix")) {
  known <- unique(c(list_seriation_methods("dist"), list_seriation_methods("matrix")))
  cat("cannot-start unknown method", shQuote(method), "(choices:", paste0(toString(known), ")\n"))
  quit()
}

# A constant row is correlated with no other.
correlations <- function(x) {
  rounding <- 1e-9
  r <- x
  if (!isSymmetric(x) || any(abs(diag(x) - 1) > rounding) || any(abs(x) > 1 + rounding)) {
    varies <- apply(x, 1, function(row) any(row != row[1]))
    r <- diag(nrow(x))
    r[varies, varies] <- cor(t(x[varies, , drop = FALSE]))
  }
  diag(r) <- 1
  pmin(pmax(r, -1), 1)
}

# R would hold warnings back until the program ends. Each is shown when it first occurs.
shown <- character()
show_warning <- function(condition) {
  text <- conditionMessage(condition)
  if (!text %in% shown) {
    shown <<- c(shown, text)
    message("Warning from seriation's ", method, ": ", text)
  }
  invokeRestart("muffleWarning")
}

order_rows <- function(x, input) {
  given <- input == "dissimilarity"
  if (on_distances) {
    return(get_order(seriate(if (given) as.dist(x) else dist(x), method)))
  }
  if (given) x <- 1 / (1 + x)
  if (tolower(method) == "aoe") x <- correlations(x)
  get_order(seriate(x, method, margin = 1L), 1)
}

requests <- file("stdin", "rb")
cat("ready\n")
flush(stdout())
while (length(header <- readLines(requests, 1)) == 1) {
  words <- strsplit(header, " ")[[1]]
  shape <- as.integer(words[1:2])
  x <- matrix(readBin(requests, "double", prod(shape), endian = "little"), shape[1], byrow = TRUE)
  set.seed(as.integer(words[3]))
  answer <- tryCatch(
    c("order", withCallingHandlers(order_rows(x, words[5]), warning = show_warning) - 1L),
    error = function(problem) c("error", gsub("\n", " ", conditionMessage(problem)))
  )
  cat(answer, "\n")
  flush(stdout())
}
