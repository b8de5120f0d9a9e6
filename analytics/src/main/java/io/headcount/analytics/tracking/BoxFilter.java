package io.headcount.analytics.tracking;

/**
 * The filtered centre and size of the box of a person's whole body, in frame heights. An upright
 * person is followed by the head, which is hidden last, so the velocity is that of the box's top.
 *
 * @param growth of the height, by the second, that the head's movement does not account for
 */
record BoxFilter(KalmanAxis x, KalmanAxis y, double width, double height, double growth) {
  /** A brisk walk, in body lengths a second. */
  private static final double WALKING_SPEED = 1;

  /** How much a walker's velocity changes in a second, in body lengths a second. */
  private static final double DRIFT = 0.5;

  /** A camera that looks down at a slant sees the ground shortened from top to bottom. */
  private static final double FORESHORTENING = 0.7;

  /** How far the centre of a whole person's box shakes, in body lengths. */
  private static final double SHAKE = 0.04;

  /** The place of a head alone shakes this many times as much. */
  private static final double HEAD_SHAKE = 1.5;

  private static final double LOG_HEIGHT_SIGMA = 0.2;

  /** Anything can hide half of a person, so size alone never breaks a smooth path. */
  private static final double MOST_SIZE_SURPRISE = 5;

  /** The same where something is seen to hide them. */
  private static final double HIDDEN_SIZE_SURPRISE = 2;

  /** That of a mask which lacks the head, or has another's on top. */
  private static final double WRONG_TOP_SURPRISE = 4;

  /** The share of flows that have followed the ground or a neighbour. */
  private static final double WRONG_FLOWS = 0.1;

  /** How far a walker's chest sways about their velocity, in body lengths a second. */
  private static final double SWAY = 0.12;

  /** That of a flow, in body lengths. */
  private static final double MATCHING_ERROR = 0.005;

  /** The spread of all people's velocities along an axis, in body lengths a second. */
  private static final double USUAL_SPEED = 0.7;

  /** Where a sighting puts the centre along one axis, and what it costs to read it so. */
  private record Reading(double centre, double sigma, double surprise) {
    double surpriseTo(KalmanAxis axis, double body) {
      return surprise + axis.surprise(centre, sigma, body);
    }

    /**
     * Where flow has carried the axis, a reading far from it is rather a wrong mask than a turn.
     */
    KalmanAxis applyTo(KalmanAxis axis, boolean carried) {
      double error = carried ? (centre - axis.position()) / 2 : 0;
      return axis.corrected(centre, Math.sqrt(sigma * sigma + error * error));
    }
  }

  static BoxFilter startingAt(Measurement seen, View view) {
    double height =
        view.nadir() == null ? Stature.atFirstSight(seen, view.perspective()) : seen.height();
    double body = Math.max(seen.width(), height);
    return new BoxFilter(
            KalmanAxis.startingAt(seen.x(), SHAKE * body, WALKING_SPEED * body),
            KalmanAxis.startingAt(
                seen.top() + height / 2, SHAKE * body, WALKING_SPEED * FORESHORTENING * body),
            seen.width(),
            height,
            0)
        .withFirstFlow(seen, view);
  }

  /** The longer side, which also suits people seen from above. */
  double body() {
    return Math.max(width, height);
  }

  Vector centre() {
    return new Vector(x.position(), y.position());
  }

  double top() {
    return y.position() - height / 2;
  }

  double bottom() {
    return y.position() + height / 2;
  }

  /** That of the feet. */
  Vector velocity(View view) {
    return ofFeet(new Vector(x.velocity(), y.velocity()), view);
  }

  /** The velocity of the feet under a head that has the given one. */
  Vector ofFeet(Vector head, View view) {
    return new Vector(head.x(), head.y() * (1 + slope(view)) + growth);
  }

  private boolean isUpright(View view) {
    return view.showsUpright(top(), width, height);
  }

  private double slope(View view) {
    return isUpright(view) ? view.perspective().slope() : 0;
  }

  BoxFilter after(double seconds, View view) {
    double drift = DRIFT * body();
    double taller = Math.max(-height / 2, slope(view) * y.velocity() * seconds);
    KalmanAxis down = y.after(seconds, drift * FORESHORTENING);
    return new BoxFilter(
        x.after(seconds, drift), down.shifted(taller / 2), width, height + taller, growth);
  }

  double surprise(Measurement seen, View view) {
    double size = seen.head() ? 0 : Math.log(seen.height() / height) / LOG_HEIGHT_SIGMA;
    boolean hidden = size < 0 && (seen.cut().covered() || seen.cut().bottom());
    BoxFilter moved = withFlow(seen, view);
    return flowSurprise(seen, view)
        + across(seen).surpriseTo(moved.x, body())
        + down(seen, view).surpriseTo(moved.y, body())
        + Math.min(size * size, hidden ? HIDDEN_SIZE_SURPRISE : MOST_SIZE_SURPRISE);
  }

  /** Whether a sighting is near enough to be worth weighing. */
  boolean mayBe(Measurement seen) {
    double reach = 4 * Math.sqrt(Math.max(x.positionVariance(), y.positionVariance()));
    return Math.abs(seen.x() - x.position()) <= reach + (width + seen.width()) / 2
        && Math.abs(seen.y() - y.position()) <= reach + (height + seen.height()) / 2;
  }

  /**
   * The sizes are learned at the given rate, and this sighting is so many seconds after the last.
   */
  BoxFilter corrected(Measurement seen, View view, double rate, double seconds) {
    BoxFilter moved = withFlow(seen, view);
    Reading across = across(seen);
    Reading down = down(seen, view);
    boolean carried = !moved.equals(this);
    KalmanAxis newX = across.applyTo(moved.x, carried);
    KalmanAxis newY = down.applyTo(moved.y, carried);
    boolean narrowed = seen.width() < width && seen.cut().side() != 0;
    double newWidth = narrowed ? width : width + rate * (seen.width() - width);
    if (!isUpright(view)) {
      return new BoxFilter(newX, newY, newWidth, height + rate * (seen.height() - height), 0);
    }
    Stature.Change change =
        Stature.after(height, newY.position() - height / 2, seen, view.perspective(), rate);
    return new BoxFilter(
        newX,
        newY.shifted((change.height() - height) / 2),
        newWidth,
        Math.max(view.pixel(), change.height()),
        (growth + change.growth()) / (1 + seconds));
  }

  private Reading across(Measurement seen) {
    double lost = Math.max(0, width - seen.width());
    double centre = seen.x() + seen.cut().side() * lost / 2;
    return new Reading(
        centre, seen.head() ? HEAD_SHAKE * SHAKE * body() : sigma(width, seen.width()), 0);
  }

  private Reading down(Measurement seen, View view) {
    double shake = (seen.head() ? HEAD_SHAKE : 1) * SHAKE * body();
    if (!isUpright(view)) {
      return new Reading(seen.y(), Math.max(shake, sigma(height, seen.height())), 0);
    }
    var byTop = new Reading(seen.top() + height / 2, shake, 0);
    if (seen.head() || seen.cut().bottom()) {
      return byTop;
    }
    if (seen.cut().top()) {
      return new Reading(seen.bottom() - height / 2, shake, 0);
    }
    var byFeet = new Reading(seen.bottom() - height / 2, 2 * shake, WRONG_TOP_SURPRISE);
    return byTop.surpriseTo(y, body()) <= byFeet.surpriseTo(y, body()) ? byTop : byFeet;
  }

  /** A box that is cut off, or merged with another, has its centre moved by half the change. */
  private double sigma(double expectedSide, double seenSide) {
    return Math.hypot(SHAKE * body(), Math.min(Math.abs(seenSide - expectedSide), body()) / 2);
  }

  /** A walker sways, and a match is only good to part of a pixel. */
  private double flowSigma(View view) {
    return Math.hypot(
        SWAY * body(), (0.4 * view.pixel() + MATCHING_ERROR * body()) / Math.max(0.01, view.gap()));
  }

  /** Twice the log of how much likelier the flow is for just anyone than for this person. */
  private double flowSurprise(Measurement seen, View view) {
    Vector flow = seen.flow();
    return flow == null ? 0 : -2 * Math.log(WRONG_FLOWS + (1 - WRONG_FLOWS) * flowOdds(flow, view));
  }

  private double flowOdds(Vector flow, View view) {
    double sigma = flowSigma(view);
    KalmanAxis anyX = KalmanAxis.startingAt(0, 0, USUAL_SPEED * body());
    KalmanAxis anyY =
        KalmanAxis.startingAt(0, 0, USUAL_SPEED * FORESHORTENING * body() / (1 + slope(view)));
    double own = x.velocitySurprise(flow.x(), sigma) + y.velocitySurprise(flow.y(), sigma);
    double any = anyX.velocitySurprise(flow.x(), sigma) + anyY.velocitySurprise(flow.y(), sigma);
    return Math.exp((any - own) / 2);
  }

  private BoxFilter withFlow(Measurement seen, View view) {
    Vector flow = seen.flow();
    return flow == null || flowOdds(flow, view) < WRONG_FLOWS
        ? this
        : moving(flow, flowSigma(view));
  }

  /** Nothing can yet tell a wrong flow, so it is trusted less. */
  private BoxFilter withFirstFlow(Measurement seen, View view) {
    Vector flow = seen.flow();
    return flow == null ? this : moving(flow, 2 * flowSigma(view));
  }

  private BoxFilter moving(Vector flow, double sigma) {
    return new BoxFilter(
        x.withVelocity(flow.x(), sigma), y.withVelocity(flow.y(), sigma), width, height, growth);
  }

  /**
   * Whether the box is at the frame's border, or within a frame's walk of it, and on its way over.
   *
   * @param way 1 to look ahead, and -1 to ask whether it came from there
   */
  boolean passesBorder(View view, int way) {
    return overBorder(view, way).length() > 0;
  }

  /** The part of the velocity, or of its opposite, that takes the box over a border. */
  Vector overBorder(View view, int way) {
    Vector velocity = velocity(view).times(way);
    Vector behind = centre().minus(view.topLeft());
    Vector ahead = view.bottomRight().minus(centre());
    double across = (velocity.x() < 0 ? behind.x() : ahead.x()) - width / 2;
    double down = (velocity.y() < 0 ? behind.y() : ahead.y()) - height / 2;
    return new Vector(
        runsOut(across, Math.abs(velocity.x()), view) ? velocity.x() : 0,
        runsOut(down, Math.abs(velocity.y()), view) ? velocity.y() : 0);
  }

  private boolean runsOut(double room, double speed, View view) {
    return speed > WALKING_SPEED / 10 * body()
        && room < SHAKE * body() + speed * Math.min(view.gap(), 1);
  }

  /** Whether the person seen could be hiding this one. */
  boolean behind(Measurement seen) {
    return Math.abs(seen.x() - x.position()) < (seen.width() + width) / 2
        && Math.abs(seen.y() - y.position()) < seen.height() / 2;
  }
}
