"""Integrated loudness by ITU-R BS.1770 at 48 kHz, written apart from libebur128 so as to check the player."""

import numpy

STEP = 4800
SHELF = ([1.53512485958697, -2.69169618940638, 1.19839281085285], [1, -1.69065929318241, 0.73248077421585])
HIGH_PASS = ([1, -2, 1], [1, -1.99004745483398, 0.99007225036621])


def weighted_powers(frames):
    """Of each 100 ms. The filter is applied to the spectra of pieces that overlap by far more than it rings."""
    size, steps = 1 << 16, 12
    turn = numpy.exp(2j * numpy.pi * numpy.fft.rfftfreq(size))
    response = numpy.prod([numpy.polyval(b, turn) / numpy.polyval(a, turn) for b, a in (SHELF, HIGH_PASS)], axis=0)
    lead = size - steps * STEP
    sides = numpy.pad(frames.T, ((0, 0), (lead, 0)))
    powers = []
    for start in range(0, len(frames), steps * STEP):
        piece = numpy.fft.irfft(numpy.fft.rfft(sides[:, start: start + size], size) * response)[:, lead:] / 32768
        powers.extend((piece**2).reshape(2, steps, STEP).mean(axis=2).sum(axis=0))
    return numpy.array(powers[: len(frames) // STEP])


def lufs(frames):
    """None for what is silent, or shorter than one block."""
    if len(frames) < 4 * STEP:
        return None
    blocks = numpy.convolve(weighted_powers(frames), [0.25] * 4, "valid")
    blocks = blocks[blocks > 10 ** ((-70 + 0.691) / 10)]
    return -0.691 + 10 * numpy.log10(blocks[blocks > blocks.mean() / 10].mean()) if len(blocks) else None
