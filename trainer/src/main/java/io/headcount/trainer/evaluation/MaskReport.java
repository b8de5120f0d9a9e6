package io.headcount.trainer.evaluation;

/**
 * Accuracy against labelled masks. Precision and Dice run from 0 to 100.
 *
 * @param ap50 mask AP at IoU 0.5, the paper's AP<sup>r</sup>(0.5)
 * @param apVolume its mean over IoU 0.1, 0.2, ..., 0.9, the paper's AP<sup>r</sup>Ave
 * @param cocoAp the mean over IoU 0.5, 0.55, ..., 0.95, by COCO's rules
 * @param cocoAp50 AP at IoU 0.5 by COCO's rules
 * @param sbd symmetric best Dice
 */
public record MaskReport(
    double ap50, double apVolume, double cocoAp, double cocoAp50, double sbd, CountError counts) {}
