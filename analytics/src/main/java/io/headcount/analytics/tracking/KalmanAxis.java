package io.headcount.analytics.tracking;

/**
 * A constant-velocity Kalman filter along one axis of the picture.
 *
 * @param covariance of position and velocity
 */
record KalmanAxis(
    double position,
    double velocity,
    double positionVariance,
    double covariance,
    double velocityVariance) {

  static KalmanAxis startingAt(double position, double positionSigma, double velocitySigma) {
    return new KalmanAxis(
        position, 0, positionSigma * positionSigma, 0, velocitySigma * velocitySigma);
  }

  /** The estimate some seconds on, if the velocity wanders by {@code drift} in one second. */
  KalmanAxis after(double seconds, double drift) {
    double wander = drift * drift * seconds;
    return new KalmanAxis(
        position + velocity * seconds,
        velocity,
        positionVariance
            + seconds * (2 * covariance + seconds * velocityVariance)
            + wander * seconds * seconds / 3,
        covariance + seconds * velocityVariance + wander * seconds / 2,
        velocityVariance + wander);
  }

  /** Twice the negative log-likelihood of a measurement, with lengths in the given unit. */
  double surprise(double measured, double sigma, double unit) {
    double variance = positionVariance + sigma * sigma;
    double error = measured - position;
    return error * error / variance + Math.log(variance / (unit * unit));
  }

  /** Twice the negative log-likelihood of a measured velocity, but for a constant. */
  double velocitySurprise(double measured, double sigma) {
    double variance = velocityVariance + sigma * sigma;
    double error = measured - velocity;
    return error * error / variance + Math.log(variance);
  }

  KalmanAxis withVelocity(double measured, double sigma) {
    double variance = velocityVariance + sigma * sigma;
    double positionGain = covariance / variance;
    double velocityGain = velocityVariance / variance;
    double error = measured - velocity;
    return new KalmanAxis(
        position + positionGain * error,
        velocity + velocityGain * error,
        positionVariance - positionGain * covariance,
        (1 - velocityGain) * covariance,
        (1 - velocityGain) * velocityVariance);
  }

  KalmanAxis shifted(double distance) {
    return new KalmanAxis(
        position + distance, velocity, positionVariance, covariance, velocityVariance);
  }

  KalmanAxis corrected(double measured, double sigma) {
    double variance = positionVariance + sigma * sigma;
    double positionGain = positionVariance / variance;
    double velocityGain = covariance / variance;
    double error = measured - position;
    return new KalmanAxis(
        position + positionGain * error,
        velocity + velocityGain * error,
        (1 - positionGain) * positionVariance,
        (1 - positionGain) * covariance,
        velocityVariance - velocityGain * covariance);
  }
}
