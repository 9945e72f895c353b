"""Files that list nodes and edges: GraphML, XGMML, GML, CX, Cytoscape JSON and HIF."""
