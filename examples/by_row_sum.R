# A method in R:  reorderbench evaluate STORE --method "cmd:Rscript examples/by_row_sum.R" --out DIR

reorder_rows <- function(x) order(rowSums(x))

input <- file("stdin", "rb")
cat("ready\n")
flush(stdout())
while (length(header <- readLines(input, 1)) == 1) {
  words <- strsplit(header, " ")[[1]]
  rows <- as.integer(words[1])
  columns <- as.integer(words[2])
  set.seed(as.integer(words[3]))
  x <- matrix(readBin(input, "double", rows * columns, endian = "little"), rows, byrow = TRUE)
  answer <- tryCatch(
    c("order", as.integer(reorder_rows(x)) - 1L),
    error = function(problem) c("error", gsub("\n", " ", conditionMessage(problem)))
  )
  cat(answer, "\n")
  flush(stdout())
}
