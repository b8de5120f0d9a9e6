package io.headcount.site;

import java.io.Serializable;

/** A counting line. Drawn left to right, {@code in} is downward; drawn downward, leftward. */
public record Line(String id, Point from, Point to) implements Serializable {}
