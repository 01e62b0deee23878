# Makes the synthetic table intervals.csv, and R's figures for it in oracle.json. Run `Rscript oracle.R` in this folder.
# The files here are from R 4.2.2 with survival 3.5-3.
library(survival)
set.seed(7)
fleet <- data.frame(turbine = sprintf("t%02d", 1:40), design = sample(c("direct", "geared"), 40, TRUE),
  geography = sample(c("coastal", "high_inland", "low_inland"), 40, TRUE), frailty = rgamma(40, 4, 4))
d <- fleet[rep(1:40, 8), ]
d$wind <- round(rnorm(320, 7, 1), 1)
d$noise <- round(runif(320), 2)
risk <- d$frailty * exp(-0.6 * (d$design == "geared") + 0.7 * (d$geography == "high_inland") + 0.3 * (d$wind - 7))
life <- ceiling(50 * (rexp(320) / risk)^(1 / 0.8))
end <- ceiling(runif(320, 10, 300))
d$days <- pmin(life, end)
d$failed <- as.integer(life <= end)
d$entry <- ifelse(runif(320) < 0.3, floor(runif(320) * d$days), 0)
d$frequent <- as.integer(life < 40)
d$frailty <- NULL
write.csv(d, "intervals.csv", row.names = FALSE, quote = FALSE)

turbine <- data.frame(design = "geared", geography = "high_inland", wind = 7.5)
terms_of <- function(b, v) list(b = b, se = sqrt(diag(v)), p = 2 * pnorm(-abs(b / sqrt(diag(v)))))
curve_of <- function(s) {
  at <- summary(s, times = c(5, 30, 90))
  list(survival = at$surv, low = at$lower, high = at$upper, median = unlist(quantile(s, 0.5)))
}
cox_of <- function(f) c(terms_of(coef(f), vcov(f)), list(logLikelihood = f$loglik[2], wald = f$wald.test), curve_of(survfit(f, turbine)))
weibull_of <- function(f) {
  median <- predict(f, turbine, type = "uquantile", p = 0.5, se.fit = TRUE)
  c(terms_of(coef(f)[-1], vcov(f)[2:5, 2:5]), list(logLikelihood = f$loglik[2],
    shape = exp(-log(f$scale) + c(0, -1, 1) * qnorm(0.975) * sqrt(vcov(f)[6, 6])),
    scale = exp(coef(f)[1] + c(0, -1, 1) * qnorm(0.975) * sqrt(vcov(f)[1, 1])),
    median = exp(median$fit + c(0, -1, 1) * qnorm(0.975) * median$se.fit)))
}
plain <- Surv(days, failed) ~ design + geography + wind
late <- Surv(entry, days, failed) ~ design + geography + wind
tight <- coxph.control(eps = 1e-11, toler.chol = 1e-13)

# survreg has no late entry, so that likelihood is written out.
x <- model.matrix(~ design + geography + wind, d)
truncated <- function(p) {
  shape <- exp(p[6])
  scale <- exp(x %*% p[1:5])
  tail <- function(t) pweibull(t, shape, scale, lower.tail = FALSE, log.p = TRUE)
  -sum(ifelse(d$failed == 1, dweibull(d$days, shape, scale, log = TRUE), tail(d$days)) - tail(d$entry))
}
found <- suppressWarnings(optim(c(coef(survreg(plain, d)), 0), truncated, method = "BFGS", hessian = TRUE,
  control = list(reltol = 1e-16, maxit = 1000, ndeps = rep(1e-4, 6))))

odds <- glm(frequent ~ design + geography + wind, binomial, d, control = list(epsilon = 1e-14))
sandwich <- vcov(odds) %*% crossprod(rowsum(x * residuals(odds, "response"), d$turbine)) %*% vcov(odds)
tenth <- cut(fitted(odds), unique(quantile(fitted(odds), 0:10 / 10)), include.lowest = TRUE)
observed <- rowsum(cbind(d$frequent, 1 - d$frequent), tenth)
expected <- rowsum(cbind(fitted(odds), 1 - fitted(odds)), tenth)
hosmer <- sum((observed - expected)^2 / expected)
cox_snell <- 1 - exp((odds$deviance - odds$null.deviance) / 320)
rank <- survdiff(Surv(days, failed) ~ design + geography, d)
# survdiff has no late entry either: at each failure time, the hypergeometric mean and variance.
late_rank <- sapply(unique(d$days[d$failed == 1]), function(t) {
  at_risk <- d[d$entry < t & t <= d$days, ]
  fails <- at_risk$failed == 1 & at_risk$days == t
  geared <- at_risk$design == "geared"
  c(sum(fails & geared) - sum(fails) * mean(geared), sum(fails) * mean(geared) * mean(!geared) * sum(!fails) / max(nrow(at_risk) - 1, 1))
})
full <- coxph(Surv(days, failed) ~ design + geography + wind + noise, d, control = tight)

figures <- list(
  efron = cox_of(coxph(plain, d, control = tight)),
  breslow = cox_of(coxph(plain, d, ties = "breslow", control = tight)),
  lateEntry = cox_of(coxph(late, d, control = tight)),
  clustered = cox_of(coxph(late, d, cluster = turbine, control = tight)),
  clusteredBreslow = cox_of(coxph(plain, d, cluster = turbine, ties = "breslow", control = tight)),
  noiseP = summary(full)$coefficients["noise", 5],
  curve = curve_of(survfit(Surv(days, failed) ~ 1, d)),
  lateCurve = curve_of(survfit(Surv(entry, days, failed) ~ 1, d)),
  gearedCurve = curve_of(survfit(Surv(days, failed) ~ 1, d, subset = design == "geared")),
  logRank = list(chiSquare = rank$chisq, expected = rank$exp, p = pchisq(rank$chisq, 5, lower.tail = FALSE)),
  lateLogRank = sum(late_rank[1, ])^2 / sum(late_rank[2, ]),
  weibull = weibull_of(survreg(plain, d, control = list(rel.tolerance = 1e-13))),
  clusteredWeibull = weibull_of(survreg(plain, d, cluster = turbine, control = list(rel.tolerance = 1e-13))),
  lateWeibull = c(terms_of(found$par[2:5], solve(found$hessian)[2:5, 2:5])[1:2], list(shape = exp(found$par[6]))),
  logistic = c(terms_of(coef(odds)[-1], vcov(odds)[-1, -1]), list(intercept = coef(odds)[1],
    clusteredSe = sqrt(diag(sandwich))[-1], hosmer = c(hosmer, pchisq(hosmer, 8, lower.tail = FALSE)),
    r2 = c(cox_snell, cox_snell / (1 - exp(-odds$null.deviance / 320))), probability = predict(odds, turbine, type = "response"))),
  beta = qbeta(c(0.025, 0.975), 174, 66)
)
json <- function(v) {
  if (is.list(v)) return(paste0("{", paste0('"', names(v), '": ', sapply(v, json), collapse = ", "), "}"))
  paste0("[", paste(ifelse(is.na(v), "null", sprintf("%.10g", v)), collapse = ", "), "]")
}
writeLines(json(figures), "oracle.json")
