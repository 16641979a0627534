# For conda and Binder. A test keeps this list in step with pyproject.toml.
name: alignlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9
  - biopython>=1.85
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - nbval>=0.11
  - numba>=0.61
  - numpy>=2.0
  - packaging>=23
  - pillow>=10
  - psutil>=5.9
  - tqdm>=4.66
  - pip
  - pip:
      - resvg-py>=0.2
      - -e .
