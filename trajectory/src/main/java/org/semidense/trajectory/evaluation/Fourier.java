package org.semidense.trajectory.evaluation;

import java.util.Arrays;

/** The discrete Fourier transform of one size, a power of two (Cooley and Tukey 1965). */
final class Fourier {
  private final int size;
  private final double[] cosines;
  private final double[] sines;

  record Spectrum(double[] real, double[] imaginary) {}

  /** For signals of at least this length. */
  Fourier(int length) {
    this.size = Integer.highestOneBit(Math.max(2, length) * 2 - 1);
    this.cosines = new double[size / 2];
    this.sines = new double[size / 2];
    Arrays.setAll(cosines, i -> Math.cos(2 * Math.PI * i / size));
    Arrays.setAll(sines, i -> -Math.sin(2 * Math.PI * i / size));
  }

  Spectrum of(double[] signal) {
    Spectrum spectrum = new Spectrum(Arrays.copyOf(signal, size), new double[size]);
    transform(spectrum.real(), spectrum.imaginary());
    return spectrum;
  }

  /** At each lag, the sum of {@code a[i + lag] * b[i]}. Negative lags wrap round to the end. */
  double[] correlate(Spectrum a, Spectrum b) {
    double[] real = new double[size];
    double[] imaginary = new double[size];
    for (int i = 0; i < size; i++) {
      // The conjugate of the product, so that the forward transform serves as the inverse.
      real[i] = (a.real()[i] * b.real()[i] + a.imaginary()[i] * b.imaginary()[i]) / size;
      imaginary[i] = (a.real()[i] * b.imaginary()[i] - a.imaginary()[i] * b.real()[i]) / size;
    }
    transform(real, imaginary);
    return real;
  }

  private void transform(double[] real, double[] imaginary) {
    for (int i = 0; i < size; i++) {
      int mirrored = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(size) + 1);
      if (mirrored > i) {
        swap(real, i, mirrored);
        swap(imaginary, i, mirrored);
      }
    }
    for (int half = 1; half < size; half *= 2) {
      int stride = size / (2 * half);
      for (int start = 0; start < size; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int even = start + k;
          int odd = even + half;
          double x = real[odd] * cosines[k * stride] - imaginary[odd] * sines[k * stride];
          double y = real[odd] * sines[k * stride] + imaginary[odd] * cosines[k * stride];
          real[odd] = real[even] - x;
          imaginary[odd] = imaginary[even] - y;
          real[even] += x;
          imaginary[even] += y;
        }
      }
    }
  }

  private static void swap(double[] values, int i, int j) {
    double kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }
}
