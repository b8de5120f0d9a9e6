package io.headcount.flink.model;

import io.headcount.imaging.Picture;
import io.headcount.ris.Overhead;
import io.headcount.ris.Segmentation;
import java.util.List;

/** A model, as far as a frame needs it. */
interface CameraModel extends AutoCloseable {
  String modelId();

  /** Returns the long side, in pixels, beyond which a picture is of no more use. */
  int inputSize();

  List<Segmentation> segment(List<Picture> pictures);

  Segmentation segment(Picture picture, Overhead overhead);

  @Override
  void close();
}
