package io.headcount.connectors.video;

import io.headcount.common.Placement;
import io.headcount.imaging.Picture;

/** The part of a frame that is to be analysed, and where it lies in the frame. */
public record Framed(Picture picture, Placement placement) {}
