package io.headcount.ris.internal.decoder;

/**
 * What one step gave.
 *
 * @param maskLogits [rows, columns] over the glimpse's window
 */
@SuppressWarnings("ArrayRecordComponent")
public record StepOutcome(
    Glimpse glimpse, int rows, int columns, float[] maskLogits, float scoreLogit) {}
