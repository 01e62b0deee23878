# R's side of the Cox benchmark. It prints the fastest time of coxph alone, in seconds, and then the last coefficient and its error.
library(survival)
arguments <- commandArgs(TRUE)
d <- read.csv(arguments[1], stringsAsFactors = TRUE)
fit <- function() {
  if (arguments[2] == "plain") coxph(Surv(days, failed) ~ design + geography + age + wind, d)
  else coxph(Surv(entry, days, failed) ~ design + geography + age + wind, d, cluster = turbine)
}
seconds <- min(replicate(3, system.time(model <<- fit())[["elapsed"]]))
cat(sprintf("%.12g", c(seconds, coef(model)[["wind"]], sqrt(vcov(model)["wind", "wind"]))))
