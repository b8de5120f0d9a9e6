package io.headcount.ris.internal.crf;

/**
 * The two kernels of Krähenbühl and Koltun's eq. 3. Each is normalised to sum to one at every
 * pixel, so a weight is the most that its kernel can add to a label's log odds.
 *
 * @param appearanceWeight w⁽¹⁾, the pull of nearby pixels of like colour
 * @param appearanceSigma θα, in pixels
 * @param colourSigma θβ, in 8-bit levels
 * @param smoothnessWeight w⁽²⁾, the pull of nearby pixels of any colour
 * @param smoothnessSigma θγ, in pixels
 * @param iterations rounds of mean field
 */
public record CrfParameters(
    double appearanceWeight,
    double appearanceSigma,
    double colourSigma,
    double smoothnessWeight,
    double smoothnessSigma,
    int iterations) {

  public static final CrfParameters DEFAULT = new CrfParameters(4, 8, 13, 1, 1, 3);

  public CrfParameters {
    boolean weighted = appearanceWeight >= 0 && smoothnessWeight >= 0;
    boolean spread = appearanceSigma > 0 && colourSigma > 0 && smoothnessSigma > 0;
    if (!weighted || !spread || iterations < 0) {
      throw new IllegalArgumentException(
          "A CRF needs positive sigmas, and weights and iterations that are not negative");
    }
  }
}
