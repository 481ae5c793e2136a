"""The least that a Streamlit page can do for an input: the peer of `benchmarks.page`."""

import streamlit as st

st.text(f"Chose {st.selectbox('Target', ['first', 'second'])}")
