"""Prints a Hilbert numerator through the C interface: hilbert.py LIBRARY 'x^2, x*y'."""

import ctypes
import sys
from ctypes import byref, c_char_p, c_size_t, c_void_p


def numerator(library: ctypes.CDLL, text: str) -> str:
    ideal, polynomial, result = c_void_p(), c_void_p(), c_char_p()
    library.dp_last_error.restype = c_char_p
    try:
        if (
            library.dp_ideal_parse(text.encode(), None, byref(ideal))
            or library.dp_hilbert_numerator(ideal, c_size_t(0), None, None, byref(polynomial))
            or library.dp_polynomial_text(polynomial, byref(result))
        ):
            raise ValueError(library.dp_last_error().decode())
        return (result.value or b"").decode()
    finally:
        library.dp_text_free(result)
        library.dp_polynomial_free(polynomial)
        library.dp_ideal_free(ideal)


if __name__ == "__main__":
    print(numerator(ctypes.CDLL(sys.argv[1]), sys.argv[2]))
