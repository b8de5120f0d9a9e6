package io.headcount.site;

import java.awt.geom.Point2D;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A projective map from one plane to another.
 *
 * @param entries of its 3 x 3 matrix, row by row
 */
public record Homography(List<Double> entries) implements Serializable {
  public Homography {
    entries = List.copyOf(entries);
  }

  /** The least-squares fit, by the normalised direct linear transform. Its scale is arbitrary. */
  static Homography fit(List<Point2D> from, List<Point2D> to) {
    Homography centreFrom = normalising(from);
    Homography centreTo = normalising(to);
    // The spare row of zeros makes the decomposition give all nine vectors for four points.
    RealMatrix equations = MatrixUtils.createRealMatrix(2 * from.size() + 1, 9);
    for (int i = 0; i < from.size(); i++) {
      Point2D source = centreFrom.apply(from.get(i).getX(), from.get(i).getY());
      Point2D target = centreTo.apply(to.get(i).getX(), to.get(i).getY());
      double x = source.getX();
      double y = source.getY();
      double u = target.getX();
      double v = target.getY();
      equations.setRow(2 * i, new double[] {x, y, 1, 0, 0, 0, -u * x, -u * y, -u});
      equations.setRow(2 * i + 1, new double[] {0, 0, 0, x, y, 1, -v * x, -v * y, -v});
    }
    Homography centred = of(new SingularValueDecomposition(equations).getV().getColumn(8));
    return centreTo.inverse().after(centred).after(centreFrom);
  }

  /** Moves the points' mean to the origin, and their mean distance from it to 1. */
  private static Homography normalising(List<Point2D> points) {
    double x = points.stream().mapToDouble(Point2D::getX).average().orElseThrow();
    double y = points.stream().mapToDouble(Point2D::getY).average().orElseThrow();
    double spread = points.stream().mapToDouble(it -> it.distance(x, y)).average().orElseThrow();
    return of(1, 0, -x, 0, 1, -y, 0, 0, spread);
  }

  private static Homography of(double... entries) {
    return new Homography(Arrays.stream(entries).boxed().toList());
  }

  Point2D apply(double x, double y) {
    double weight = weight(x, y);
    return new Point2D.Double(row(0, x, y) / weight, row(1, x, y) / weight);
  }

  /** The third homogeneous coordinate, which is zero along the horizon. */
  double weight(double x, double y) {
    return row(2, x, y);
  }

  /** By how much a small area around this point grows. */
  double growthAt(double x, double y) {
    return Math.abs(determinant() / Math.pow(weight(x, y), 3));
  }

  Homography times(double factor) {
    return new Homography(entries.stream().map(entry -> entry * factor).toList());
  }

  Homography inverse() {
    double determinant = determinant();
    double[] inverse = new double[9];
    Arrays.setAll(inverse, i -> cofactor(i % 3, i / 3) / determinant);
    return of(inverse);
  }

  private Homography after(Homography first) {
    double[] product = new double[9];
    for (int i = 0; i < product.length; i++) {
      for (int k = 0; k < 3; k++) {
        product[i] += at(i / 3, k) * first.at(k, i % 3);
      }
    }
    return of(product);
  }

  private double determinant() {
    return at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  }

  private double cofactor(int row, int column) {
    return at(row + 1, column + 1) * at(row + 2, column + 2)
        - at(row + 1, column + 2) * at(row + 2, column + 1);
  }

  private double row(int row, double x, double y) {
    return at(row, 0) * x + at(row, 1) * y + at(row, 2);
  }

  private double at(int row, int column) {
    return entries.get(row % 3 * 3 + column % 3);
  }
}
