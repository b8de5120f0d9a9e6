package io.headcount.site;

import java.io.Serializable;

/** A place in the upright frame, in fractions of its width and height from the top left. */
public record Point(double x, double y) implements Serializable {}
