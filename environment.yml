# The dependencies of pyproject.toml for conda and Binder; a test keeps the two in step.
name: rcwidgets
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13,<0.12
  - babel>=2.16
  - charset-normalizer>=3.4
  - contourpy>=1.3
  - ipykernel>=6.29.5
  - ipywidgets>=8.1.5,<9
  - jupyter_server>=2.15,<3
  - jupyterlab>=4.3,<5
  - latex2mathml>=3.81,<4
  - matplotlib>=3.10.7
  - nbclient>=0.10
  - platformdirs>=4.2
  - nbconvert>=7.16.6,<8
  - nbformat>=5.10.4,<6
  - numpy>=2.1
  - openpyxl>=3.1.5,<4
  - pandas>=2.2.3
  - pillow>=11.0
  - pint>=0.25.3
  - python-calamine>=0.4
  - scipy>=1.15
  - sympy>=1.13.3
  - tqdm>=4.67
  - voila>=0.5.8,<0.6
  - xlrd>=2.0.1
  - pip
  - pip:
      - pypandoc-binary>=1.15,<2
      - typst>=0.13.2,<0.16
      - -e .
