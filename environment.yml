# For Binder and conda. The packages are listed in pyproject.toml and pinned in constraints.txt.
name: edlc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - .[lab]
