package io.headcount.ris;

import io.headcount.imaging.Mask;

/** One person, or whatever the model was trained on, with the model's confidence from 0 to 1. */
public record Instance(float score, Mask mask) {}
