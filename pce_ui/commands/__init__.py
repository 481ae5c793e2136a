"""The forms of the `pce` command. Only `app` imports Streamlit, and only when it runs."""
